/** In each, ⟦⟧ marks where one column is made, and «» all of its uses. Other mentions of its name are other columns. */
export const MADE_COLUMNS = {
  'every spelling': [
    `val a = spark.range(9).withColumn("⟦total⟧", $"id" * 2)
  val b = a.filter(col("«total»") > 1).where("«total» < 9").orderBy(desc("«total»"), '«total», a("«total»"))
  val c = b.groupBy("«total»").agg(max("«total»").as("most")).selectExpr("«TOTAL» + 1", "\`«total»\`")`,
  ],
  'an unrelated namesake': [
    `val a = spark.range(9).select($"id".as("⟦n⟧")).filter($"«n»" > lit("n"))
  val b = spark.range(9).select($"id".as("n")).filter($"n" > 1)`,
  ],
  'a name that is dropped and made again': [
    `val a = spark.range(9).withColumn("⟦n⟧", lit(1)).filter($"«n»" > 0).drop("«n»").withColumn("n", lit(2)).select("n")`,
  ],
  'a rename': [
    `val a = spark.range(9).withColumnRenamed("id", "⟦key⟧").sort("«key»").withColumnRenamed("«key»", "other").select("other")`,
  ],
  toDF: [`val a = Seq((1, 2)).toDF("⟦left⟧", "right").dropDuplicates("«left»").na.fill(0, Seq("«left»"))`],
  'the schema of local rows': [
    `val schema = new StructType().add("id", "int").add(StructField("⟦n⟧", IntegerType))
  val a = spark.createDataFrame(spark.sparkContext.parallelize(Seq(Row(1, 2))), schema).select("«n»")`,
  ],
  'the sides of a join': [
    `val a = Seq((1, 2)).toDF("id", "⟦n⟧").as("a")
  val b = Seq((1, 2)).toDF("id", "n").as("b")
  val c = a.join(b, $"a.«n»" === $"b.n").select($"a.«n»", b("n").as("m")).filter($"«n»" > 0)
  val d = a.join(b, "id").drop(b("n")).select("«n»")`,
  ],
  'a name that a helper leaves open': [
    `def f(name: String) = spark.range(9).withColumn("⟦n⟧", lit(1)).withColumn(name, lit(2)).select("«n»")`,
  ],
  'the head of a list': [
    `val names = Seq("«n»", "id")
  val a = spark.range(9).withColumn("⟦n⟧", lit(1)).select(names.head, names.tail: _*).sort("«n»")`,
  ],
  'a filter that looks behind a projection': [
    `val a = spark.range(9).withColumn("⟦n⟧", lit(1)).select("id").filter($"«n»" > 0)`,
  ],
  'SQL, through a view, a common table and a grouping': [
    `def f() = {
    spark.range(9).withColumn("⟦n⟧", $"id").createOrReplaceTempView("v")
    spark.sql("""WITH w AS (SELECT * FROM v WHERE v.«n» > 'n')
      |SELECT «n», count(*) AS c FROM w x GROUP BY x.«n», «n» HAVING max(«n») > 1 ORDER BY 1, «n»""".stripMargin).select("«n»")
  }`,
  ],
  'an alias in SQL': [
    `val a = spark.sql("SELECT (id % 2) AS ⟦n⟧, count(*) FROM range(9) GROUP BY «n» ORDER BY «n»").filter($"«n»" > 0)`,
  ],
  'a lateral alias and a list of names': [`val a = spark.sql("SELECT «n», «n» + 1 FROM VALUES (1, 2) AS t(m, ⟦n⟧)")`],
  'a subquery': [
    `def f() = {
    Seq(1).toDF("⟦n⟧").createOrReplaceTempView("a")
    Seq(1).toDF("n").createOrReplaceTempView("b")
    spark.sql("SELECT «n» FROM a WHERE EXISTS (SELECT n FROM b WHERE n = a.«n»)")
  }`,
  ],
  'a view of another file': [
    `def register() = spark.range(9).withColumn("⟦n⟧", $"id").createOrReplaceTempView("numbers")`,
    { Report: `def report() = { Main.register(); spark.sql("SELECT «n» FROM numbers").sort("«n»") }` },
  ],
  'helpers in other files': [
    `val a = Steps.made(spark.range(9).toDF()).transform(Steps.used).select("«n»")`,
    {
      Steps: `def made(frame: DataFrame) = frame.withColumn("⟦n⟧", lit(1))
  def used(frame: DataFrame) = frame.filter($"«n»" > 0)
  def apart(frame: DataFrame) = frame.filter($"n" > 0)`,
    },
  ],
  'a name that a helper is given': [
    `def flag(name: String)(frame: DataFrame) = frame.withColumn(name, lit(1))
  def print(frame: DataFrame, name: String): Unit = frame.select(col(name)).show()
  val a = spark.range(9).toDF().transform(flag("⟦n⟧")).transform(flag("m")).filter($"«n»" > 0)
  print(a, "«n»")`,
  ],
  'an extension method of another file': [
    `import Syntax._
  val a = spark.range(9).withColumn("⟦n⟧", lit(1)).positive`,
    { Syntax: `implicit class Ops(frame: DataFrame) { def positive = frame.filter($"«n»" > 0) }` },
  ],
  'a Column and a window in vals': [
    `val isBig = $"«n»" > 5
  val byN = Window.partitionBy("«n»").orderBy("id")
  val a = spark.range(9).withColumn("⟦n⟧", $"id").filter(isBig).withColumn("r", rank().over(byN))`,
  ],
  'a fold, a var and a branch': [
    `def f(flag: Boolean) = {
    var a = spark.range(9).withColumn("⟦n⟧", $"id")
    for (i <- 1 to 3) a = a.filter($"«n»" > i)
    val b = (1 to 3).foldLeft(a)((rows, i) => rows.filter($"«n»" =!= i))
    (if (flag) a else b).select("«n»")
  }`,
  ],
  'rows on the driver, and names outside the plan': [
    `val a = spark.range(9).withColumn("⟦n⟧", $"id")
  val b = a.collect().map(row => row.getAs[Long]("«n»"))
  val c = a.groupBy("id").agg("«n»" -> "max")
  val d = a.na.fill(Map("«n»" -> 0)).stat.corr("id", "«n»")`,
  ],
  'a struct, and a field of the same name': [
    `val a = spark.range(9).select(struct($"id".as("s")).as("⟦s⟧")).filter($"«s».s" > 0).select("«s».s").sort("s")`,
  ],
  'an aggregate in HAVING': [
    `val a = spark.sql("SELECT -sum(«n») AS n FROM (SELECT 1 AS ⟦n⟧) HAVING sum(«n») > 0 ORDER BY n")`,
  ],
  'a key in HAVING': [
    `val a = spark.sql("SELECT «n» % 2 AS n FROM (SELECT 1 AS ⟦n⟧) GROUP BY «n» HAVING «n» > 0 ORDER BY n")`,
  ],
};
