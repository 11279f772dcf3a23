package org.simplebilevel.operators.schedule;

import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.InertiaRule;

/** The inertia that the algorithm was published with. */
@Component(
    name = "published",
    summary = "the algorithm's own theta_n",
    details = "In ibig-sam it is min((n-1)/(n+alpha-1), epsilon_n / |x_n - x_{n-1}|).")
public final class PublishedInertia implements InertiaRule {
  /** Creates the rule. */
  public PublishedInertia() {}

  @Override
  public double theta(State state) {
    return state.published();
  }
}
