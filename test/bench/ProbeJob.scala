import org.apache.spark.sql.functions._
import org.apache.spark.sql.{DataFrame, SparkSession}

/** Prints the milliseconds of a small job, and of one that does nothing but build frames: the probe's worst case. */
object ProbeJob {
  def main(args: Array[String]): Unit = {
    val Array(home) = args
    val spark = SparkSession.builder().getOrCreate()
    spark.range(0, 200000, 1, 1).selectExpr((1 to 30).map(n => s"id % ${n * 7} as c$n"): _*).write.mode("overwrite").parquet(home)
    def load(): DataFrame = spark.read.parquet(home)
    def widened(frame: DataFrame): DataFrame = (1 to 20).foldLeft(frame)((rows, n) => rows.withColumn(s"d$n", col(s"c$n") + 1))
    def timed(rounds: Int)(work: => Unit): Long = {
      val start = System.nanoTime()
      (1 to rounds).foreach(_ => work)
      (System.nanoTime() - start) / 1000000
    }
    val job = timed(5)(widened(load()).join(load().select("c30").distinct(), "c30").groupBy("d1").count().collect())
    val building = timed(30)(widened(load()).schema)
    println(s"$job $building")
    spark.stop()
  }
}
