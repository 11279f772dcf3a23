package org.simplebilevel.operators.metric;

import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Metric;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Progress;

/** {@code h(x) - h*}. */
@Component(
    name = "outer-gap",
    summary = "h(x) - h*",
    details =
        "Without absolute=true it is usually negative, as a point that fits less well can have a"
            + " lower h.",
    examples = "outer-gap(absolute=false, relative=true)")
public record OuterGap(
    @Param(orElse = "true", doc = "drops the sign") boolean absolute,
    @Param(orElse = "false", doc = "divides by |h*|, unless that is 0") boolean relative)
    implements Metric {
  @Override
  public double measure(Progress progress) {
    double least = progress.reference().outerValue();
    double gap = (progress.outerValue() - least) / (relative && least != 0 ? Math.abs(least) : 1);
    return absolute ? Math.abs(gap) : gap;
  }
}
