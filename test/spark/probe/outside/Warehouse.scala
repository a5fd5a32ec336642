package vendor

import org.apache.spark.sql.{DataFrame, SparkSession}

/** A library: the project does not have its source. */
class Warehouse(spark: SparkSession, home: String) {
  def fetch(name: String): DataFrame = spark.read.parquet(s"$home/$name").withColumnRenamed("id", "key")
}
