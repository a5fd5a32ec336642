package shop

import org.apache.spark.sql.functions._
import org.apache.spark.sql.{DataFrame, SparkSession}
import vendor.Warehouse

class Sales(spark: SparkSession, home: String) {
  private val lake = new Lake(spark, home)
  private lazy val returns = lake.load("returns")

  def priced(): DataFrame = {
    val orders = lake.load("orders")
    orders
      .withColumn("net", col("amount") * 0.8)
      .withColumn("tax", col("amount") * 0.2)
      .withColumn("is_large", col("amount") > 100)
      .withColumn("is_open", col("status") === "open")
  }

  def everything(): DataFrame = lake.load("orders").union(lake.load("archive"))

  def byReason(): DataFrame = returns.groupBy("reason").count()

  def run(): Unit = {
    val (left, right) = (lake.load("orders"), lake.load("prices"))
    val tidied = lake.tidied("orders")
    val stock = lake.load("stock")
    val bought: DataFrame = new Warehouse(spark, home).fetch("orders")
    val summarised: DataFrame = new Warehouse(spark, home).summarised("orders")
    spark.table("fetched").select("key")
    val numbered: DataFrame = new Warehouse(spark, home).numbered("orders")
    numbered.createOrReplaceTempView("numbered")
    new Warehouse(spark, home).queried().limit(1)
    spark.sql("SELECT * FROM stock VERSION AS OF 0")
    val current = spark.table("stock")
    val summary = byReason()
    val customers = spark.table("customers")
    val joined = spark.sql("SELECT * FROM customers WHERE name <> 'MARKER_IN_SQL'")
    val named = spark.sql(s"SELECT * FROM ${spark.catalog.currentDatabase}.customers")
    val first: DataFrame = new Warehouse(spark, home).first("orders")
    val once: DataFrame = new Warehouse(spark, home).table("customers")
    val twice: DataFrame = new Warehouse(spark, home).table("default.customers")
    val unnamed = lake.load("orders").select(lit("MARKER_AS_NAME"))
    val frames = Seq(priced(), everything(), left, right, tidied, stock, bought, summary, returns, customers, joined, named, first, once, twice, unnamed)
    frames.foreach(_.limit(1).collect())
    for (name <- Seq("orders", "returns")) {
      val each = lake.load(name)
      each.limit(1).collect()
    }
  }
}
