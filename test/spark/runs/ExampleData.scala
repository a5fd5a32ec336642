import org.apache.spark.sql.SparkSession

/** The input of examples/run. Four clicks in five are of one user. */
object ExampleData {
  def main(args: Array[String]): Unit = {
    val spark = SparkSession.builder().getOrCreate()
    val user = "if(id % 5 = 0, pmod(hash(id), 3000000), 0) AS user"
    val clicks = spark.range(0, 52000000, 1, 8).selectExpr(user, "int(id % 7) AS day", "int(id % 300) AS seconds")
    clicks.write.parquet(s"${args(0)}/clicks")
    val users = spark.range(0, 3000000, 1, 2).selectExpr("id AS user", "concat('country ', id % 6) AS country")
    users.write.parquet(s"${args(0)}/users")
    spark.stop()
  }
}
