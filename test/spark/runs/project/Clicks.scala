package shop

import org.apache.spark.sql.expressions.Window
import org.apache.spark.sql.functions._
import org.apache.spark.sql.{DataFrame, SparkSession}

/** Most clicks are of one user, and all are spread evenly over the items. */
class Clicks(spark: SparkSession, in: String, out: String) {
  import spark.implicits._

  private val clicks = spark.read.parquet(s"$in/clicks")
  private val users = spark.read.parquet(s"$in/users")
  private val items = spark.read.parquet(s"$in/items")

  def skewedJoin(): Unit = {
    val named = clicks
      .join(items, Seq("item"))
      .join(users, Seq("user"), "left") // expect: run-skew
    named.write.parquet(s"$out/named")
  }

  def skewedOnTheRight(): Unit = {
    val visits = clicks.select($"id", $"user".as("visitor"))
    val seen = users.join(visits, users("user") === visits("visitor")) // expect: run-skew
    Tables.save(seen, s"$out/seen")
  }

  def windows(): Unit = {
    val numbered = clicks
      .withColumn("ofItem", row_number().over(Window.partitionBy("item").orderBy("id")))
      .withColumn("ofUser", row_number().over(Window.partitionBy("user").orderBy("id"))) // expect: run-skew
    Tables.save(numbered, s"$out/numbered")
  }

  def skewedAggregation(): Unit = {
    val histories = clicks
      .groupBy("user")
      .agg(sort_array(collect_list(md5($"id".cast("string")))).as("history")) // expect: run-skew
    histories.write.parquet(s"$out/histories")
  }

  def spill(): Unit = {
    val shares = clicks
      .withColumn("total", sum("id").over(Window.partitionBy($"id" % 64))) // expect: run-spill
      .groupBy("item")
      .agg(max("total").as("total"))
    shares.write.parquet(s"$out/shares")
  }

  def explosion(): Unit = {
    items.createOrReplaceTempView("items")
    val pairs = spark.sql("""
      SELECT a.shelf, max(a.item + b.item) AS most
      FROM items a
      JOIN items b ON a.shelf = b.shelf -- expect: run-row-explosion
      GROUP BY a.shelf""")
    pairs.write.parquet(s"$out/pairs")
  }

  def recomputed(): Unit = {
    val totals = clicks.groupBy("item").agg(countDistinct("user").as("users")) // expect: run-recomputed
    println(s"${totals.count()} items")
    totals.write.parquet(s"$out/totals")
  }

  def smallSide(): Unit = {
    val shops = spark.read.parquet(s"$in/shops")
    Tables.save(Tables.withShop(clicks, shops), s"$out/located")
  }

  def smallFiles(): Unit = {
    items.repartition($"shelf").write.partitionBy("shelf").parquet(s"$out/shelves") // expect: run-small-files
    val shelves = spark.read.parquet(s"$out/shelves") // expect: run-small-files
    shelves.coalesce(1).write.parquet(s"$out/gathered")
  }

  /** The two joins differ only in their frames, which a log does not name. */
  def twins(): Unit = {
    val few = users.select("user").join(users.select("user", "name"), Seq("user"))
    val all = clicks.select("user").join(few, Seq("user")) // expect with the probe: run-skew
    println(all.count()) // expect with the log alone: run-skew
  }

  def selfJoin(): Unit = {
    val counts = clicks.groupBy("shop").agg(count("*").as("clicks"))
    val next = counts.as("a").join(counts.as("b"), $"a.shop" + 1 === $"b.shop")
    println(next.select($"a.clicks" - $"b.clicks").collect().length)
  }

  /** Spark and scalac each give these other names or lines than the code has. */
  def oddities(): Unit = {
    val tagged = rare
      .withColumn("source", lit("MARKER"))
      .groupBy("source", "shelf")
      .agg(countDistinct("item"), countDistinct("half"))
      .collect()
    val groups = rare.groupByKey(_.getInt(1)).mapGroups((shelf, rows) => shelf + rows.size)
    println(tagged.length + groups.collect().length)
    for (seed <- 1 to 2) items.sample(0.9, seed).groupBy("shelf").count().collect()
    stored("shops").join(stored("users"), $"shop" === $"user").collect()
  }

  /** Each runs a query that the code does not spell. */
  def hiddenQueries(): Unit = {
    stored("shops").groupBy("shop").pivot("region").count().write.csv(s"$out/wide")
    spark.read.option("inferSchema", true).csv(s"$out/wide")
    stored("shops").stat.approxQuantile("shop", Array(0.5), 0.1)
  }

  private def stored(name: String): DataFrame = spark.read.parquet(s"$in/$name")

  private def rare: DataFrame = items.limit(200).withColumn("half", $"item" % 2)

  def retried(failOnce: DataFrame => DataFrame): Unit = {
    val largest = clicks.groupBy("id").agg(max("item").as("item"))
    failOnce(largest).write.parquet(s"$out/retried")
  }
}
