/** `npm run probe`. */
import { writeFileSync } from 'node:fs';
import { buildProbe, PROBE_JAR } from './jar';

writeFileSync(PROBE_JAR, await buildProbe());
