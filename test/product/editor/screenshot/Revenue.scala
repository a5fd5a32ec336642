package com.example.sales

import org.apache.spark.sql.SparkSession
import org.apache.spark.sql.functions._

object Revenue {

  def run(spark: SparkSession): Unit = {
    val orders = spark.read
      .schema("shop INT, price DOUBLE, quantity INT")
      .csv("orders")

    val priced = orders.withColumn("total", col("price") * col("quantity"))
    priced.createOrReplaceTempView("priced")

    val shops = spark.sql("SELECT shop, sum(total) AS revenue FROM priced GROUP BY shop")
    shops.orderBy(desc("revenue")).write.parquet("revenue")
  }
}
