package org.simplebilevel.operators;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.simplebilevel.operators.linear.MatrixKernels;
import org.simplebilevel.operators.loss.LossComponents;
import org.simplebilevel.operators.metric.HeldOutError;
import org.simplebilevel.operators.metric.OuterGap;
import org.simplebilevel.operators.metric.Psnr;
import org.simplebilevel.operators.metric.SupportSize;
import org.simplebilevel.operators.prox.ProxComponents;
import org.simplebilevel.operators.rule.RuleComponents;
import org.simplebilevel.operators.schedule.ScheduleComponents;
import org.simplebilevel.operators.smooth.SmoothComponents;
import org.simplebilevel.operators.steprule.Backtracking;
import org.simplebilevel.operators.steprule.BarzilaiBorwein;
import org.simplebilevel.operators.steprule.MalitskyMishchenko;
import org.simplebilevel.operators.stop.StopComponents;
import org.simplebilevel.operators.transform.TransformComponents;
import org.simplebilevel.spi.Kernels;
import org.simplebilevel.spi.Plugin;

/** Offers the built-in functions, schedules, rules and metrics, and the matrix kernels. */
public final class OperatorsPlugin implements Plugin {
  @Override
  public List<Class<?>> components() {
    List<Class<?>> all = new ArrayList<>();
    all.addAll(SmoothComponents.all());
    all.addAll(ProxComponents.all());
    all.addAll(LossComponents.all());
    all.addAll(RuleComponents.all());
    all.addAll(TransformComponents.all());
    all.addAll(ScheduleComponents.all());
    all.addAll(StopComponents.all());
    all.addAll(List.of(Backtracking.class, BarzilaiBorwein.class, MalitskyMishchenko.class));
    all.addAll(List.of(OuterGap.class, HeldOutError.class, SupportSize.class, Psnr.class));
    return List.copyOf(all);
  }

  @Override
  public Map<Class<?>, Class<?>> services() {
    return Map.of(Kernels.class, MatrixKernels.class);
  }
}
