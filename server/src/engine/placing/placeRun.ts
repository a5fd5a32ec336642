/** Puts a recording's figures on a project's calls. */
import type { Project } from '../../index/project';
import { type Measure, PlacedRun } from '../../runs/placedRun';
import { withRepeats } from '../../runs/repeats';
import type { Application, Recording } from '../../runs/run';
import type { Semantics } from '../../semantics/semantics';
import { type Code, semanticsIn } from '../code';
import { CallFinder } from './callFinder';
import { Placer } from './placer';

export interface Placing {
  readonly run: PlacedRun;
  /** Those of which no call is the project's. */
  readonly strangers: readonly Application[];
}

/** After each query it waits for `pause`, which gives the code as it is by then. */
export async function placeRun({ applications, steps }: Recording, pause: () => Promise<Code>): Promise<Placing> {
  const all: Measure[][] = [];
  const strangers: Application[] = [];
  for (const application of applications) {
    const built = steps.filter((step) => step.application === application.id);
    const stacks = new Set([...application.queries, ...built].map(({ calls }) => calls));
    const ran = [...new Map([...stacks].flat().map((call) => [JSON.stringify(call), call])).values()];
    const queries: Measure[][] = [];
    let current: { placer: Placer; project: Project; revision: number } | undefined;
    for (const query of application.queries) {
      const code = await pause();
      const { project } = code;
      if (current?.project !== project || current.revision !== project.revision) {
        const semanticsOf = semanticsIn(code);
        const finder = new CallFinder(ran, project.paths(), semanticsOf);
        const placer = new Placer(built, finder, ({ file }) => semanticsOf(file.path) as Semantics);
        current = { placer, project, revision: project.revision };
      }
      queries.push(current.placer.place(query));
    }
    const measures = withRepeats(queries);
    if (measures.length > 0 && measures.every(({ standing }) => standing === 'outside')) strangers.push(application);
    else all.push(measures);
  }
  return { run: new PlacedRun(all.flat()), strangers };
}

export function describeStranger({ queries }: Application): string {
  const files = [...new Set(queries.flatMap(({ calls }) => calls.at(-1)?.file ?? []))].slice(0, 3);
  const where = files.length > 0 ? ` Its actions are in ${files.join(', ')}` : '';
  return `it is the log of another program: none of its calls is in this project${where && `.${where}`}`;
}
