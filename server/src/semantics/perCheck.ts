import { Ledger } from '../index/ledger';
import { isOutdated, note, type Reads, recording } from '../index/reads';
import type { Node } from '../syntax/ast';
import { remembered } from '../text/maps';
import type { Semantics } from './semantics';

/** Remembers an answer until the check ends. */
export function cachedPerCheck<Key, Value>(compute: Question<Key, Value>): Question<Key, Value> {
  class Answers {
    readonly byKey = new Map<Key, Value>();
  }
  return (key, semantics) => remembered(semantics.shared(Answers).byKey, key, () => compute(key, semantics));
}

type Question<Key, Value> = (key: Key, semantics: Semantics) => Value;

/**
 * For a costly question about a part of a member's head, whose answer holds no node and no offset. It is kept from check
 * to check until something that it read changes, so typing in the member's body need not ask it again.
 */
export function keptWithHead<Key extends Node, Value>(compute: Question<Key, Value>): Question<Key, Value> {
  return cachedPerCheck((node, semantics) => {
    const member = Ledger.of(node.file)?.memberAt(node.start);
    if (!member || node.start >= member.place.headEnd) return compute(node, semantics);
    const answers = remembered(member.headAnswers, compute, () => new Map()) as Map<string, KeptAnswer<Value>>;
    // A check may ask both with the snapshot and without it.
    const key = `${node.start - member.place.start} ${semantics.environment.snapshot !== undefined}`;
    const setting = JSON.stringify(semantics.environment);
    let kept = answers.get(key);
    if (kept?.setting !== setting || isOutdated(kept.reads)) {
      const reads: Reads = new Set();
      kept = { setting, reads, answer: recording(reads, () => compute(node, semantics.anew())) };
      answers.set(key, kept);
    }
    for (const input of kept.reads) note(input);
    return kept.answer;
  });
}

interface KeptAnswer<Value> {
  readonly setting: string;
  readonly reads: Reads;
  readonly answer: Value;
}
