import { canDropLink } from '../../fixes/arguments';
import type { Fix } from '../../fixes/fix';
import { removalFix } from '../../fixes/stepRemoval';
import type { Call, Expression, New, Node } from '../../syntax/ast';
import { argumentOf, linkSpanOf, pathOf, statementsIn } from '../../syntax/queries';
import { enclosing } from '../../syntax/walk';
import { quote } from '../../text/prose';
import type { Span } from '../../text/span';
import type { Rule, RuleContext } from '../rule';

export default {
  id: 'hardcoded-master',
  category: 'practice',
  severity: 'info',
  summary: 'A local master set in the code, outside tests.',
  hasFix: true,
  on: {
    'sessionBuilder.master': checkSetter,
    'sparkConf.setMaster': checkSetter,
    'sessionBuilder.config': checkProperty,
    'sparkConf.set': checkProperty,
    new: checkContext,
  },
} satisfies Rule;

function checkSetter(call: Call, context: RuleContext): void {
  check(argumentOf(call, 0), linkSpanOf(call), removal(call), context);
}

function checkProperty(call: Call, context: RuleContext): void {
  const key = argumentOf(call, 0, 'key');
  if (!key || context.semantics.constants.stringOf(key) !== 'spark.master') return;
  check(argumentOf(call, 1, 'value'), linkSpanOf(call), removal(call), context);
}

function checkContext(creation: New, context: RuleContext): void {
  const [parent] = creation.parents;
  if (parent?.type.path.at(-1)?.text !== 'SparkContext' || context.semantics.typeOf(creation).kind !== 'sparkContext') {
    return;
  }
  check(
    parent.lists[0]?.args[0]?.value,
    creation,
    'this constructor needs a master; pass it a SparkConf instead',
    context,
  );
}

function check(
  master: Expression | undefined,
  at: Span,
  fix: Fix | string,
  { file, semantics, report }: RuleContext,
): void {
  const { isTest, isSample, isNotebook } = semantics.environment;
  if (!master || isTest || isSample || isNotebook || semantics.dialectOf(file).isNotebook) return;
  if (isConditional(master) || isInTestSupport(master)) return;
  const [url] = semantics.constants.piecesOf(master);
  if (typeof url !== 'string' || (url !== 'local' && !url.startsWith('local['))) return;
  report({
    at,
    message: `The master ${quote(semantics.constants.stringOf(master) ?? 'local[...]')} wins over \`spark-submit --master\`, so on a cluster this would still run on one machine.`,
    ...(typeof fix === 'string' ? { whyNoFix: fix } : { fixes: [fix] }),
  });
}

/** Code that chooses between a local master and another has thought about it. */
function isConditional(node: Node): boolean {
  const holder = enclosing(node, 'if', 'match', 'def', 'class');
  return holder?.kind === 'if' || holder?.kind === 'match';
}

/** Libraries keep their test sessions among their main sources, and say so in the name. */
function isInTestSupport(node: Node): boolean {
  const words = enclosing(node, 'class')?.name.text.split(/(?=[A-Z])/) ?? [];
  return words.some((word) => ['Test', 'Testing', 'Spec', 'Suite', 'Local'].includes(word));
}

/** The fix, or why there is none. */
function removal(call: Call): Fix | string {
  if (!canDropLink(call)) return 'nothing would be left of the expression';
  const statements = call.parent ? statementsIn(call.parent) : [];
  const isIdle = call.receiver && pathOf(call.receiver) && statements.includes(call) && statements.at(-1) !== call;
  const risk = 'the application then starts only if it is given one, as `spark-submit` does';
  return removalFix('Remove the master', [risk], isIdle ? { statements: [call] } : { links: [call] });
}
