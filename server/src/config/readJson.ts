import { type Node, parse, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import { LineIndex } from '../text/lines';
import { didYouMean } from '../text/nearest';
import { quote, quoteAll } from '../text/prose';
import type { Schema } from './schema';

/** A mistake in a file of ours. Lines and columns count from 1. */
export interface JsonProblem {
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

export interface JsonContents<Value> {
  /** What is valid of the file. */
  readonly value: Value | undefined;
  readonly problems: readonly JsonProblem[];
}

const MOST_KEYS_LISTED = 8;

const TYPE_NAMES = {
  object: 'an object',
  array: 'a list',
  string: 'a string',
  integer: 'a whole number',
  number: 'a number',
  boolean: '`true` or `false`',
};

/** Reads JSON that may have comments and trailing commas, and checks it against a schema. */
export function readJson<Value>(text: string, schema: Schema): JsonContents<Value> {
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const reader = new Reader(text);
  const [error] = errors;
  if (error) reader.complain(error, describeSyntaxError(error, text));
  const value = root && !error ? reader.read(root, schema, 'The file') : undefined;
  return { value: value as Value | undefined, problems: reader.problems };
}

/** To be asked first, since a newer file may have fields that would count as mistakes. */
export function newerVersionProblem(text: string, kind: string, latest: number): JsonProblem | undefined {
  const version: unknown = parse(text)?.version;
  if (typeof version !== 'number' || version <= latest) return undefined;
  const message = `This ${kind} is of version ${version}, and this sparktidy reads up to version ${latest}. Update sparktidy.`;
  return { line: 1, column: 1, message };
}

function describeSyntaxError({ error, offset }: ParseError, text: string): string {
  if (text.startsWith('<<<<<<<', offset)) return 'The file holds an unresolved merge conflict.';
  const cause = printParseErrorCode(error).replace(/(?<=[a-z])(?=[A-Z])/g, ' ');
  const advice = /['‘“„\p{L}]/u.test(text.charAt(offset)) ? ' Names and texts go in straight double quotes.' : '';
  return `This is not valid JSON: ${cause.toLowerCase()}.${advice}`;
}

class Reader {
  readonly problems: JsonProblem[] = [];
  private lines: LineIndex | undefined;

  constructor(private readonly text: string) {}

  complain({ offset }: { offset: number }, message: string): undefined {
    this.lines ??= new LineIndex(this.text);
    const { line, character } = this.lines.positionAt(offset);
    this.problems.push({ line: line + 1, column: character + 1, message });
  }

  read(node: Node, schema: Schema, subject: string): unknown {
    const alternatives = schema.anyOf ?? [schema];
    const fitting = alternatives.find(({ type }) => type === typeOf(node) || type === node.type);
    if (!fitting) return this.reject(node, alternatives, subject);
    if (node.type === 'object') return this.readObject(node, fitting, subject);
    if (node.type === 'array') {
      const items = (node.children ?? []).map((item) => this.read(item, fitting.items ?? {}, `An item of ${subject}`));
      return items.filter((item) => item !== undefined);
    }
    return isAllowed(node.value, fitting) ? node.value : this.reject(node, [fitting], subject);
  }

  private readObject(node: Node, schema: Schema, subject: string): unknown {
    const known = new Map(Object.entries(schema.properties ?? {}));
    const entries = new Map<string, unknown>();
    for (const property of node.children ?? []) {
      const [key, value] = property.children as [Node, Node];
      const name = key.value as string;
      const wanted = known.get(name) ?? schema.additionalProperties;
      if (entries.has(name)) this.complain(key, `${quote(name)} is given twice.`);
      if (wanted) entries.set(name, this.read(value, wanted, quote(name)));
      else this.complain(key, `Unknown ${schema.title} ${quote(name)}.${adviceOn(name, [...known.keys()])}`);
    }
    const missing = (schema.required ?? []).filter((name) => !entries.has(name));
    if (missing.length > 0) return this.complain(node, `${subject} needs ${quoteAll(missing)}.`);
    if (schema.required?.some((name) => entries.get(name) === undefined)) return undefined;
    return Object.fromEntries([...entries].filter(([, value]) => value !== undefined));
  }

  private reject(node: Node, alternatives: readonly Schema[], subject: string): undefined {
    const wanted = alternatives.map(describe).join(', or ');
    const written = quote(this.text.slice(node.offset, node.offset + node.length));
    const advice = node.type === 'string' ? didYouMean(node.value, alternatives[0]?.enum ?? []) : '';
    return this.complain(node, `${subject} must be ${wanted}, not ${written}.${advice}`);
  }
}

function typeOf(node: Node): string {
  return Number.isInteger(node.value) ? 'integer' : node.type;
}

function isAllowed(value: unknown, { enum: choices, pattern, minimum }: Schema): boolean {
  if (typeof value === 'number') return value >= (minimum ?? -Infinity);
  if (typeof value !== 'string') return true;
  return (choices?.includes(value) ?? true) && (pattern === undefined || new RegExp(pattern).test(value));
}

function describe({ type = 'object', enum: choices, examples, minimum }: Schema): string {
  if (choices) return quoteAll(choices, 'or');
  if (examples) return `a string such as "${examples[0]}"`;
  return minimum === undefined ? TYPE_NAMES[type] : `${TYPE_NAMES[type]}, ${minimum} or more`;
}

function adviceOn(name: string, valid: readonly string[]): string {
  if (valid.length === 0) return ' There are none here.';
  const suggestion = didYouMean(name, valid);
  if (suggestion !== '' || valid.length > MOST_KEYS_LISTED) return suggestion;
  return ` Valid here: ${valid.map(quote).join(', ')}.`;
}
