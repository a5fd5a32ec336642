import { LimitError } from '../../../../server/src/syntax/limits';
import { damage, wordsOf } from '../damage';
import { checkEngine } from '../engine';
import type { Random } from '../random';
import { reshape } from '../reshape';
import { textOf } from '../seeds';
import type { Input, Target } from '../target';

const SCALA_WORDS = wordsOf(`( ) { } [ ] . , ; : = => <- _ _* " """ ' \` $ \${ s" $" /* */ // /** @ # ! === == + && null
  val var def class object trait case match if else for yield while do try catch finally new import package extends
  with implicit lazy type this super return given using then end extension enum <a> </a> 0x 1e 'a df col( .cache()`);

const VERSIONS = [
  {},
  {},
  { sparkVersion: '2.4', scalaVersion: '2.11' },
  { sparkVersion: '3.5' },
  { sparkVersion: '4.1' },
];

type Mutation = (text: string, random: Random, donor: string) => string;

function mutated(random: Random, seeds: readonly Input[], mutation: Mutation): Input {
  const { files, settings } = random.pick(seeds);
  const name = random.pick(Object.keys(files));
  const text = random.repeat(4, files[name], (current) => {
    try {
      return mutation(current, random, textOf(random.pick(seeds)));
    } catch (error) {
      if (error instanceof LimitError) return current;
      throw error;
    }
  });
  const lineEnd = random.pick(['\n', '\n', '\n', '\n', '\n', '\n', '\r\n', '\r']);
  return {
    files: { ...files, [name]: text.replaceAll('\n', lineEnd) },
    settings: { ...settings, ...random.pick(VERSIONS) },
  };
}

export const damageScala: Mutation = (text, random, donor) => damage(text, random, SCALA_WORDS, donor);

export const reshapedScala: Target = {
  name: 'reshaped Scala',
  weight: 50,
  generate: (random, seeds) => mutated(random, seeds, reshape),
  check: checkEngine,
};

export const damagedScala: Target = {
  name: 'damaged Scala',
  weight: 20,
  generate: (random, seeds) => mutated(random, seeds, damageScala),
  check: checkEngine,
};
