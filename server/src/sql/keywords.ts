/** Spark reserves almost no word. These sets hold only what the parser must know to tell where an expression ends. */
import { setOf } from '../text/words';

/** Never read as a column, though Spark would allow some. `end`, `order` and `group` are common names. */
export const NOT_A_COLUMN = setOf('SELECT FROM WHERE HAVING AND OR NOT AS WHEN THEN ELSE ON IN IS DISTINCT');

/** Words that start the clause after a select list or a condition. */
export const CLAUSE_STARTS = setOf(
  'FROM WHERE GROUP HAVING WINDOW QUALIFY ORDER SORT CLUSTER DISTRIBUTE LIMIT OFFSET UNION INTERSECT EXCEPT MINUS ' +
    'JOIN INNER LEFT RIGHT FULL CROSS SEMI ANTI NATURAL LATERAL PIVOT UNPIVOT USING TABLESAMPLE WHEN SET INSERT',
);

export const BEFORE_A_TABLE = setOf('FROM JOIN');

export const QUERY_STARTS = setOf('SELECT WITH VALUES FROM TABLE');

export const AFTER_A_QUERY = setOf(') |> UNION INTERSECT EXCEPT MINUS ORDER SORT CLUSTER DISTRIBUTE LIMIT OFFSET');

export const TYPED_LITERAL_STARTS = setOf('DATE TIME TIMESTAMP TIMESTAMP_LTZ TIMESTAMP_NTZ X');

/** Functions that are called without parentheses. `user` is one too, but is far more often a column. */
export const BARE_FUNCTIONS = setOf('CURRENT_DATE CURRENT_TIMESTAMP CURRENT_USER SESSION_USER');

/** Functions whose first of three arguments is a bare unit, as in `timestampadd(DAY, 1, t)`. */
export const UNIT_FUNCTIONS = setOf('timestampadd dateadd date_add timestampdiff datediff date_diff timediff');

/** As a column's name, each of these needs backticks in some place, or where Spark enforces ANSI's reserved words. */
export const MAY_BE_KEYWORD: ReadonlySet<string> = new Set([
  ...NOT_A_COLUMN,
  ...CLAUSE_STARTS,
  ...QUERY_STARTS,
  ...BARE_FUNCTIONS,
  ...setOf(`ALL ANY AUTHORIZATION BETWEEN BOTH CALL CASE CAST CHECK COLLATE COLLATION COLUMN CONSTRAINT CREATE
    CURRENT_TIME DIV END ESCAPE EXECUTE EXISTS FALSE FETCH FILTER FOR FOREIGN GRANT ILIKE INTERVAL INTO LEADING LIKE NULL
    ONLY OUTER OVER OVERLAPS PRIMARY RECURSIVE REFERENCES REGEXP RLIKE SOME SQL TIME TO TRAILING TRUE UNIQUE UNKNOWN USER
    WITHIN`),
]);

const UNITS = 'YEAR MONTH WEEK DAY HOUR MINUTE SECOND MILLISECOND MICROSECOND NANOSECOND'.split(' ');
export const INTERVAL_UNITS = UNITS.flatMap((unit) => [unit, `${unit}S`]);
