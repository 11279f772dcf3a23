/**
 * Data and experiments on Apache Spark. Java programs start at {@link
 * org.simplebilevel.spark.SparkData}.
 */
@NullMarked
package org.simplebilevel.spark;

import org.jspecify.annotations.NullMarked;
