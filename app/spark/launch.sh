# shellcheck shell=sh disable=SC2154 # The launcher sets home, target, stamp, java, options, terminal.
# The launcher sources this for --spark: it fetches Spark on first use, and runs Bilevel beside it.

spark=$home/app/spark
spark_stamp=$spark/target/launcher.stamp

spark_is_stale() {
  [ ! -f "$spark_stamp" ] || [ ! -d "$spark/jars/target/jars" ] ||
    [ -n "$(find "$stamp" "$spark/pom.xml" "$spark/jars/pom.xml" "$spark/src/main" \
      -newer "$spark_stamp" -print | head -n 1)" ]
}

if spark_is_stale; then
  command -v mvn >/dev/null || { echo "bilevel: --spark needs Maven (mvn) on the PATH" >&2; exit 1; }
  mkdir -p "$spark/target"
  if command -v flock >/dev/null; then
    exec 9>"$target/launcher.lock"
    flock 9
  fi
  if spark_is_stale; then
    echo "bilevel: building for Spark; the first time, Maven fetches about 300 MB..." >&2
    touch "$spark_stamp.new"
    # Jars of an earlier version of Spark must not stay on the class path.
    [ -z "$(find "$spark/jars/pom.xml" -newer "$spark_stamp" 2>/dev/null)" ] ||
      rm -rf "$spark/jars/target"
    if ! (cd "$home" && mvn -B -q -Dmaven.test.skip=true -Pspark -pl app/spark/jars,app/spark -am \
      package) </dev/null >"$spark/target/build.log" 2>&1; then
      cat "$spark/target/build.log" >&2
      exit 1
    fi
    mv "$spark_stamp.new" "$spark_stamp"
  fi
  exec 9>&-
fi

# With a master on this machine, Spark neither looks up the host's name nor listens beyond it.
case " $* " in
  *" --spark"[\ =]local* | *" --spark"[\ =]spark://localhost:* | *" --spark"[\ =]spark://127.*)
    export SPARK_LOCAL_IP="${SPARK_LOCAL_IP:-127.0.0.1}"
    ;;
esac

# These are the jars of a run without Spark, so that stored experiments serve both ways. Spark's
# libraries come first, and it brings its own log.
path="$spark/jars/target/jars/*"
for jar in "$target"/lib/*.jar "$spark"/target/bilevel-spark-*[0-9].jar; do
  case ${jar##*/} in slf4j-*) ;; *) path=$path:$jar ;; esac
done

# shellcheck disable=SC2086 # Lists of options.
exec "$java" $options "@$spark/jvm.options" -Dbilevel.home="$home" -Dbilevel.terminal="$terminal" \
  -Dbilevel.spark.jar="$spark/target/bilevel-spark-all.jar" ${BILEVEL_OPTS:-} \
  -cp "$path" org.simplebilevel.cli.Main "$@"
