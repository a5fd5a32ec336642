/** What is put to Spark. A trial is plain data, so a hash of it says whether it has passed before. */
import type { Files } from '../rules/format';
import type { Input } from './inputs';

export interface KnownColumns {
  readonly columns: readonly { readonly name: string; readonly dataType?: string }[];
  readonly complete: boolean;
  /** Names that the frame is said to lack. */
  readonly absent?: readonly string[];
  readonly width?: number;
}

interface About {
  /** Names the program in a failure: "the original", or a fix. */
  readonly label: string;
  readonly files: Files;
}

export type Claim = About &
  (
    | { readonly kind: 'compiles' | 'does not compile' }
    /** `run` ends well on one of the inputs at least. */
    | { readonly kind: 'runs'; readonly inputs: readonly Input[] }
    /** `run` gives what the original's does, on each of the inputs that the original runs on. */
    | {
        readonly kind: 'keeps';
        readonly original: Files;
        readonly inputs: readonly Input[];
        /** What the columns are called now, if not as in the original. */
        readonly names?: readonly string[];
      }
    /** `run` gives what `expected` does, and the original's `run` does not. */
    | { readonly kind: 'mends'; readonly original: Files; readonly input: Input }
    | { readonly kind: 'answers'; readonly method: string; readonly answer: boolean; readonly input: Input }
    /** What `run` gives agrees with what the engine says of its columns. */
    | { readonly kind: 'has columns'; readonly known: KnownColumns; readonly inputs: readonly Input[] }
  );

export interface Trial {
  readonly name: string;
  /** Judged in order, up to the first that fails. */
  readonly claims: readonly Claim[];
  /** The versions of Spark that it is for; all by default. */
  readonly sparks?: readonly string[];
  /** Why it fails before Spark is asked. */
  readonly fault?: string;
}

export interface Failure {
  readonly claim?: Claim;
  readonly input?: Input;
  readonly message: string;
}

export function isRun(claim: Claim): boolean {
  return claim.kind !== 'compiles' && claim.kind !== 'does not compile';
}

export function programsOf(claim: Claim): Files[] {
  return 'original' in claim ? [claim.original, claim.files] : [claim.files];
}

/** A trial whose making throws still counts, as a failure. */
export function trialOf(name: string, make: () => Omit<Trial, 'name'>): Trial {
  try {
    return { name, ...make() };
  } catch (error) {
    const { stack } = ((error as Error).cause ?? error) as Error;
    return { name, claims: [], fault: stack ?? String(error) };
  }
}
