package shop

import org.apache.spark.sql.DataFrame

object Tables {
  def save(frame: DataFrame, path: String): Unit = frame.write.parquet(path)

  def withShop(frame: DataFrame, shops: DataFrame): DataFrame =
    frame.join(shops, Seq("shop")) // expect: run-small-side
}
