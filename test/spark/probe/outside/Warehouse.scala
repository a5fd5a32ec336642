package vendor

import org.apache.spark.sql.{DataFrame, SparkSession}

/** A library: the project does not have its source. */
class Warehouse(spark: SparkSession, home: String) {
  def fetch(name: String): DataFrame = spark.read.parquet(s"$home/$name").withColumnRenamed("id", "key")

  def table(name: String): DataFrame = spark.table(name)

  def summarised(name: String): DataFrame = {
    val rows = fetch(name)
    rows.createOrReplaceTempView("fetched")
    rows.groupBy("status").count()
  }

  def numbered(name: String): DataFrame = fetch(name).selectExpr("row_number() OVER (ORDER BY key) AS `row number`")

  def first(name: String): DataFrame = numberedBy(fetch(name)).filter("rank = 1").drop("rank")

  private def numberedBy(rows: DataFrame) = rows.selectExpr("*", "rank() OVER (ORDER BY key) AS rank")

  def queried(): DataFrame = spark.read.format("jdbc").option("url", "jdbc:h2:mem:").option("query", "SELECT 'MARKER_IN_QUERY'").load()
}
