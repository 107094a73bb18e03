/** Runs tasks on an Apache Flink cluster. Start at {@link calder.flink.FlinkBackend}. */
package calder.flink;
