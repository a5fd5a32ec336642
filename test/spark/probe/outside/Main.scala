package vendor

import java.nio.file.{Files, Paths}
import org.apache.spark.sql.SparkSession

/** Writes the tables, notes the columns that Spark reads them with, and runs the job. */
object Main {
  private val Rich = Seq(
    "id",
    "cast(id as decimal(12, 3)) as price",
    "array(named_struct('a-b', id, 'tags', array('x'))) as lines",
    "map('k', named_struct('at', current_timestamp())) as seen",
    "cast(id as tinyint) as small",
    "cast('x' as binary) as bytes",
    "cast(id as int) as shard",
    "id * 3000000000 as big",
    "date_add(date'2024-01-01', cast(id as int)) as day",
    "if(id = 0, null, concat('a:', id)) as region",
    "id / 2 as half"
  )

  def main(args: Array[String]): Unit = {
    val Array(home) = args
    val spark = SparkSession.builder().getOrCreate()
    val rows = spark.range(0, 2, 1, 1)
    val orders = rows.selectExpr("id", "id * 1.5D as amount", "'MARKER_IN_DATA' as status")
    Seq("orders", "archive").foreach(name => orders.write.parquet(s"$home/$name"))
    rows.selectExpr("id", "'MARKER_IN_DATA' as reason").write.parquet(s"$home/returns")
    rows.selectExpr("id as item", "'MARKER_IN_DATA' as price").write.option("header", "true").csv(s"$home/prices")
    rows.selectExpr("id", "'MARKER_IN_DATA' as name").write.saveAsTable("customers")

    val rich = rows.selectExpr(Rich: _*)
    rich.write.partitionBy("day", "shard", "big", "region", "half").parquet(s"$home/events")
    def stock(frame: org.apache.spark.sql.DataFrame) = frame.write.format("delta").mode("append").partitionBy("shard")
    stock(rich.drop("half")).save(s"$home/stock")
    stock(rich).option("mergeSchema", "true").save(s"$home/stock")
    stock(rich).save(s"$home/stock")
    spark.sql(s"CREATE TABLE stock USING delta LOCATION '$home/stock'")

    for ((name, format) <- Seq("events" -> "parquet", "stock" -> "delta")) {
      val schema = spark.read.format(format).load(s"$home/$name").schema
      val lines = schema.map(field => s"${field.name} ${field.dataType.catalogString}")
      Files.write(Paths.get(s"$home/$name.columns"), lines.mkString("\n").getBytes)
      Files.write(Paths.get(s"$home/${name}_printed.txt"), schema.treeString.getBytes)
      Files.write(Paths.get(s"$home/${name}_json.json"), schema.prettyJson.getBytes)
    }
    new shop.Sales(spark, home).run()

    // There can be no folder of this name.
    spark.conf.set("spark.sparktidy.output", s"$home/events.columns/record.jsonl")
    println(s"rows: ${spark.read.parquet(s"$home/orders").count()}")
    spark.stop()
  }
}
