package com.example.visits

import org.apache.spark.sql.expressions.Window
import org.apache.spark.sql.functions._
import org.apache.spark.sql.{DataFrame, SparkSession}

// Run "sparktidy: Load a Run..." on the folder `recorded`, which holds a real run of this job.
object Visits {
  def main(args: Array[String]): Unit = {
    val spark = SparkSession.builder().getOrCreate()
    val clicks = spark.read.parquet(s"${args(0)}/clicks")
    val users = spark.read.parquet(s"${args(0)}/users")

    val daily = withUser(clicks, users)
      .groupBy("country", "day")
      .agg(sum("seconds").as("seconds"))
    println(s"Rows to write: ${daily.count()}")
    daily.write.parquet(s"${args(0)}/daily")

    spark.read
      .parquet(s"${args(0)}/daily")
      .withColumn("rank", rank().over(Window.orderBy(desc("seconds"))))
      .write
      .parquet(s"${args(0)}/ranked")
    spark.stop()
  }

  // Whoever is not signed in has the user 0.
  def withUser(clicks: DataFrame, users: DataFrame): DataFrame =
    clicks.join(users, Seq("user"))
}
