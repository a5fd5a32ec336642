package vendor

import java.nio.file.{Files, Paths}
import org.apache.spark.TaskContext
import org.apache.spark.sql.functions._
import org.apache.spark.sql.{DataFrame, SparkSession}
import scala.io.Source

/** Runs the job once for each `adaptive,codec`, and keeps its log, its rows' digests and what the status API says. */
object Main {
  private val FIXED = Seq("named", "seen", "totals", "located")

  def main(args: Array[String]): Unit = {
    val Array(in, home, scope) = args.take(3)
    for (Array(adaptive, codec) <- args.drop(3).map(_.split(","))) {
      val folder = s"$home/$adaptive"
      Files.createDirectories(Paths.get(s"$folder/log"))
      val spark = SparkSession
        .builder()
        .config("spark.sql.adaptive.enabled", adaptive)
        .config("spark.eventLog.dir", s"$folder/log")
        .config("spark.eventLog.compress", codec != "none")
        .config("spark.eventLog.compression.codec", codec.replace("none", "zstd"))
        .getOrCreate()
      if (!Files.exists(Paths.get(in))) prepare(spark, in)
      run(spark, new shop.Clicks(spark, in, s"$folder/out"), scope == "all")
      save(s"$folder/digests", FIXED.map(name => digestOf(spark.read.parquet(s"$folder/out/$name"))).mkString("\n"))
      for (url <- spark.sparkContext.uiWebUrl) saveStatus(spark, url, folder)
      spark.stop()
    }
  }

  private def run(spark: SparkSession, job: shop.Clicks, isWhole: Boolean): Unit = {
    job.skewedJoin()
    job.skewedOnTheRight()
    job.recomputed()
    job.smallSide()
    if (!isWhole) return
    job.windows()
    job.skewedAggregation()
    job.explosion()
    job.smallFiles()
    job.twins()
    job.selfJoin()
    job.oddities()
    job.hiddenQueries()
    job.retried(_.filter(failsOnce(col("item"))))
    spark.conf.set("spark.sql.windowExec.buffer.in.memory.threshold", 100)
    spark.conf.set("spark.sql.windowExec.buffer.spill.threshold", 500)
    job.spill()
  }

  private def failsOnce = udf { (item: Long) =>
    val task = TaskContext.get()
    require(task.partitionId() != 1 || task.attemptNumber() > 0, "MARKER in a failure")
    true
  }

  private def prepare(spark: SparkSession, in: String): Unit = {
    def table(name: String, rows: Int, columns: String*): Unit =
      spark.range(0, rows, 1, 2).selectExpr(columns: _*).write.parquet(s"$in/$name")
    table("clicks", 60000, "id", "if(id % 5 = 0, id % 4999, 0) AS user", "id % 5003 AS item", "id % 211 AS shop")
    table("users", 5000, "id AS user", "concat('MARKER ', id) AS name")
    table("items", 5003, "id AS item", "int(id % 40) AS shelf")
    table("shops", 211, "id AS shop", "id % 7 AS region")
  }

  private def digestOf(frame: DataFrame): String = {
    val rows = frame.select(count("*"), sum(hash(frame.columns.map(col): _*))).head()
    s"${frame.schema.catalogString} $rows"
  }

  private def saveStatus(spark: SparkSession, url: String, folder: String): Unit = {
    val context = spark.sparkContext
    val bus = context.getClass.getMethod("listenerBus").invoke(context)
    bus.getClass.getMethod("waitUntilEmpty").invoke(bus)
    val api = s"$url/api/v1/applications/${context.applicationId}"
    save(s"$folder/stages.json", Source.fromURL(s"$api/stages?withSummaries=true").mkString)
    save(s"$folder/sql.json", Source.fromURL(s"$api/sql?planDescription=false&length=1000").mkString)
  }

  private def save(path: String, text: String): Unit = Files.write(Paths.get(path), text.getBytes("UTF-8"))
}
