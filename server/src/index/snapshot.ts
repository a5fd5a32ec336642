/** The stored columns that a project has on record. docs/stored-columns.md gives the format. */
import { addTo } from '../text/maps';
import { lastNameOf } from '../text/words';

export const SNAPSHOT_FILE = '.sparktidy-schemas.json';

export const SECTIONS = ['tables', 'paths', 'reads'] as const;

export const EVIDENCE = ['declaration', 'files', 'run', 'tests'] as const;

export type Section = (typeof SECTIONS)[number];

export interface StoredColumn {
  readonly name: string;
  /** As in DDL. */
  readonly type?: string;
}

export interface StoredSchema {
  readonly from: (typeof EVIDENCE)[number];
  /** There are no other columns. */
  readonly complete: boolean;
  /** False where the columns may come in another order. */
  readonly ordered?: boolean;
  /** Of a path: the only format in which it has these columns. */
  readonly format?: string;
  /** Of a wrapper's result: it lacks some column that was read, which a filter can still reach. */
  readonly narrowed?: boolean;
  readonly partitions?: readonly string[];
  readonly columns: readonly StoredColumn[];
}

export type SnapshotEntries = Readonly<Record<Section, ReadonlyMap<string, StoredSchema>>>;

/** A call, by what stays when lines move. */
export interface Tie {
  /** The qualified name of the member that holds it. */
  readonly member: string;
  readonly callee: string;
  /** Of the code that decides what it reads. */
  readonly digest: string;
}

export function keyOfTie({ member, callee, digest }: Tie): string {
  return `${member} ${callee} ${digest}`;
}

/** Of a table that a member's SQL reads from a database which the source does not fix. */
export function tieOfTable(member: string, table: string): Tie {
  return { member, callee: 'sql', digest: anyDatabaseFor(table) };
}

export function tableOfTie({ digest }: Tie): string | undefined {
  return digest.includes('.') ? digest : undefined;
}

export function anyDatabaseFor(table: string): string {
  return `*.${lastNameOf(table)}`;
}

export function tieOfKey(key: string): Tie {
  const words = key.split(' ');
  const [callee = '', digest = ''] = words.slice(-2);
  return { member: words.slice(0, -2).join(' '), callee, digest };
}

export class Snapshot {
  private readonly tablesByLastName = new Map<string, string[]>();
  private readonly membersByCallee = new Map<string, string[]>();

  constructor(
    readonly entries: SnapshotEntries,
    /** With `/` between its parts. */
    private readonly folder: string,
    private readonly digest: string,
    readonly text: string,
  ) {
    for (const name of entries.tables.keys()) addTo(this.tablesByLastName, lastNameOf(name), name);
    for (const { member, callee } of [...entries.reads.keys()].map(tieOfKey)) {
      addTo(this.membersByCallee, callee, member);
    }
  }

  get path(): string {
    return `${this.folder}/${SNAPSHOT_FILE}`;
  }

  tablesEndingLike(name: string): readonly string[] {
    return this.tablesByLastName.get(lastNameOf(name)) ?? [];
  }

  membersCalling(callee: string): readonly string[] | undefined {
    return this.membersByCallee.get(callee);
  }

  /** An entry that starts with a star and a slash holds under any folder. */
  atPath(path: string): StoredSchema | undefined {
    const { paths } = this.entries;
    const key = keyOfPath(path, this.folder);
    const endings = key.split('/').map((_, first, parts) => ['*', ...parts.slice(first)].join('/'));
    return [key, ...endings].map((each) => paths.get(each)).find(Boolean);
  }

  /** Settings are compared as JSON at each keystroke. */
  toJSON(): string {
    return `${this.folder} ${this.digest}`;
  }
}

/** A local path is taken from the snapshot's folder, so that it holds in every checkout. */
export function keyOfPath(path: string, folder: string): string {
  const plain = path
    .replaceAll('\\', '/')
    .replace(/^file:(\/\/)?/, '')
    .replace(/(?<=.)\/+$/, '');
  return plain.startsWith(`${folder}/`) ? plain.slice(folder.length + 1) : plain.replace(/^(\.\/)+/, '');
}
