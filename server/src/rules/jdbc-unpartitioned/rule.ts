import { draftFix, type Fix, unsafeFix } from '../../fixes/fix';
import { insertLinksBefore } from '../../fixes/readerLinks';
import { isKnownSmall } from '../../semantics/flow/size';
import { isOnlyInspected } from '../../semantics/reading/neededColumns';
import { optionTextOf, type Read, readOf } from '../../semantics/reading/reads';
import type { Site } from '../../semantics/values/site';
import type { Call } from '../../syntax/ast';
import { argumentOf, argumentsOf, linkSpanOf, nextCallOf, textOf } from '../../syntax/queries';
import { quote, quoteAll } from '../../text/prose';
import { contains } from '../../text/span';
import type { Rule, RuleContext } from '../rule';

export default {
  id: 'jdbc-unpartitioned',
  category: 'practice',
  severity: 'info',
  summary: 'A JDBC table read through one connection, or with partitioning options that cannot work.',
  hasFix: true,
  on: { 'reader.jdbc': check, 'reader.load': check },
} satisfies Rule;

/** The four options, each with the value that a fix drafts for it. */
const DRAFTS = new Map([
  ['partitionColumn', '"id"'],
  ['lowerBound', '1L'],
  ['upperBound', '1000000L'],
  ['numPartitions', '8'],
]);

function check(call: Call, context: RuleContext): void {
  const { semantics, report } = context;
  const read = readOf({ node: call }, semantics);
  if (read?.format !== 'jdbc') return;
  const count = call.name.text === 'jdbc' ? argumentsOf(call).length : 0;
  const [lower, upper] = [argumentOf(call, 3, 'lowerBound'), argumentOf(call, 4, 'upperBound')];
  if (count > 3) return lower && upper && checkBounds(call, { node: lower }, { node: upper }, context);
  const option = (name: string): Site | undefined => read.options.get(name.toLowerCase())?.value;
  const missing = [...DRAFTS.keys()].filter((name) => !option(name));
  if (missing.length === 0) return checkBounds(call, option('lowerBound'), option('upperBound'), context);
  // A `query` cannot be partitioned, and one partition that is asked for is meant.
  if (!read.isFullyKnown || option('query')) return;
  const hasOnlyCount = missing.length === DRAFTS.size - 1 && option('numPartitions') !== undefined;
  const remedy = { fixes: fixesFor(read, missing), whyNoFix: 'the read is not written with a dot' };
  if (missing.length < DRAFTS.size && !hasOnlyCount) {
    const message = `This read fails, because Spark needs all four partitioning options and ${quoteAll(missing)} ${missing.length === 1 ? 'is' : 'are'} missing.`;
    return report({ at: linkSpanOf(call), severity: 'warning', message, ...remedy });
  }
  const isLimited = nextCallOf(call)?.name.text === 'limit' || isKnownSmall(call, semantics);
  if (optionTextOf(option('numPartitions'), semantics) === '1' || isLimited || isOnlyInspected(call, semantics)) return;
  const table = count > 0 ? argumentOf(call, 1, 'table') : option('dbtable')?.node;
  const name = table ? quote(semantics.constants.stringOf(table) ?? textOf(table)) : 'the table';
  const cause = hasOnlyCount
    ? `\`numPartitions\` splits nothing without ${quoteAll(missing)}, so`
    : 'Without partitioning options,';
  report({
    at: linkSpanOf(call),
    severity: hasOnlyCount ? 'warning' : undefined,
    message: `${cause} one task reads all of ${name} through one connection.`,
    ...remedy,
  });
}

function fixesFor({ call }: Read, missing: readonly string[]): Fix[] {
  const args = argumentsOf(call);
  const takesArguments = call.name.text === 'jdbc' && missing.length === DRAFTS.size && args.every(({ name }) => !name);
  const table = takesArguments ? args[1] : undefined;
  if (!table && call.style !== 'dotted') return [];
  const risk = `the values of ${quoteAll(missing)} are drafts to replace with the table's own`;
  return [
    draftFix('Add partitioning options to fill in', risk, (editor) => {
      if (table) return editor.insertAfter(table, `, ${[...DRAFTS.values()].join(', ')}`);
      insertLinksBefore(
        editor,
        call,
        missing.map((name) => `option("${name}", ${DRAFTS.get(name)})`),
      );
    }),
  ];
}

function checkBounds(
  call: Call,
  lower: Site | undefined,
  upper: Site | undefined,
  { semantics, report, file }: RuleContext,
): void {
  const [from, to] = [optionTextOf(lower, semantics), optionTextOf(upper, semantics)];
  if (!lower || !upper || from === undefined || to === undefined || !isAbove(from, to)) return;
  const swap = unsafeFix('Swap the bounds', 'the read runs where it failed', (editor) => {
    editor.replace(lower.node, textOf(upper.node));
    editor.replace(upper.node, textOf(lower.node));
  });
  const areHere = [lower, upper].every(({ node }) => node.file === file && contains(call, node));
  report({
    at: linkSpanOf(call),
    severity: 'warning',
    message: `The lower bound ${quote(from)} is above the upper bound ${quote(to)}, which Spark refuses.`,
    fixes: areHere ? [swap] : [],
    whyNoFix: 'the bounds are set somewhere else',
  });
}

/** For two whole numbers, or two dates or times of one form. */
function isAbove(first: string, second: string): boolean {
  const bounds = [first, second];
  if (bounds.every((bound) => /^-?\d+$/.test(bound))) return BigInt(first) > BigInt(second);
  return bounds.every((bound) => /^\d{4}-\d\d-\d\d/.test(bound)) && first.length === second.length && first > second;
}
