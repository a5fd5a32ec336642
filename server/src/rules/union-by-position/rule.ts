import { letterCaseRisks } from '../../fixes/risks';
import { lacksUnionByName, paddingFix, unionByNameFix } from '../../fixes/unionByName';
import { type Alignment, alignmentOf, unionChainFrom } from '../../semantics/columns/unions';
import type { Semantics } from '../../semantics/semantics';
import { elementOf, isLibrary } from '../../semantics/types/type';
import type { Call } from '../../syntax/ast';
import { linkSpanOf } from '../../syntax/queries';
import { quote, quoteAll } from '../../text/prose';
import type { Report, Rule, RuleContext } from '../rule';
import { selectingFix, selectsByName } from './oldSpark';

export default {
  id: 'union-by-position',
  category: 'headline',
  severity: 'info',
  summary: 'A union of Datasets that pairs columns by position instead of by name.',
  hasFix: true,
  on: { 'dataset.union': check, 'dataset.unionAll': check },
} satisfies Rule;

function check(first: Call, { semantics, report }: RuleContext): void {
  const unions = unionChainFrom(first, semantics);
  const alignments = unions.map((union) => alignmentOf(union, semantics));
  if (unions.length === 0 || alignments.some(({ kind }) => kind === 'singleColumn')) return;
  if (lacksUnionByName(semantics) && unions.every((union) => selectsByName(union, semantics))) return;
  const method = quote(first.name.text);
  const isAligned = alignments.every(({ kind }) => kind === 'aligned');
  report({
    at: linkSpanOf(first),
    message: isAligned
      ? `${method} pairs columns by position; they line up today, but reordering either side would mix them up silently.`
      : `${method} pairs columns by position, not by name, so sides in different orders mix up their data silently.`,
    severity: isAligned ? 'hint' : undefined,
    ...fixesFor(unions, alignments, semantics),
  });
}

function fixesFor(
  unions: readonly Call[],
  alignments: readonly Alignment[],
  semantics: Semantics,
): Pick<Report, 'fixes' | 'whyNoFix'> {
  if (alignments.some(({ kind }) => kind === 'repeatedNames')) {
    return { whyNoFix: 'one side has two columns of the same name' };
  }
  const unmatched = [
    ...new Set(alignments.flatMap((each) => (each.kind === 'different' ? [...each.leftOnly, ...each.rightOnly] : []))),
  ];
  if (unmatched.length > 0) {
    const padding = paddingFix(unions, unmatched, semantics);
    return { fixes: padding ? [padding] : [], whyNoFix: `only one side has ${quoteAll(unmatched)}` };
  }
  if (lacksUnionByName(semantics)) {
    const fix = selectingFix(
      unions.filter((union) => !selectsByName(union, semantics)),
      semantics,
    );
    return { fixes: fix ? [fix] : [], whyNoFix: '`unionByName` needs Spark 2.3' };
  }
  const holdsTuples = unions.some((union) => isLibrary(elementOf(semantics.typeOf(union)), 'Tuple'));
  if (holdsTuples && alignments.some(({ kind }) => kind === 'unknown')) {
    return { whyNoFix: 'the columns of a Dataset of tuples often have other names on each side' };
  }
  return { fixes: [unionByNameFix(unions, [...risksOf(alignments), ...letterCaseRisks(semantics)])] };
}

function risksOf(alignments: readonly Alignment[]): string[] {
  if (alignments.some(({ kind }) => kind !== 'aligned')) {
    return ['matches by name, so rows change if the order differs, and it fails if the names differ'];
  }
  const aligned = alignments.filter((alignment) => alignment.kind === 'aligned');
  return [
    ...(aligned.some((each) => each.mayRepeatNames) ? ['fails if two columns share a name'] : []),
    ...(aligned.some((each) => each.mayHoldStructs) ? ['also matches the fields of structs by name'] : []),
  ];
}
