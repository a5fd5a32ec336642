package shop

import org.apache.spark.sql.functions._
import org.apache.spark.sql.{DataFrame, SparkSession}

class Lake(spark: SparkSession, home: String) {
  def load(name: String): DataFrame = {
    val reader = spark.read.option("comment", "#").option("nullValue", "MARKER_IN_OPTION")
    val rows = name match {
      case "prices" => reader.option("header", "true").csv(s"$home/$name")
      case "stock"  => reader.format("delta").load(s"$home/$name")
      case _        => reader.parquet(s"$home/$name")
    }
    require(!rows.isEmpty)
    rows
  }

  def tidied(name: String): DataFrame =
    load(name).filter(col("status") =!= "MARKER_IN_FILTER").drop("status").withColumn("source", lit("MARKER_IN_LITERAL"))
}
