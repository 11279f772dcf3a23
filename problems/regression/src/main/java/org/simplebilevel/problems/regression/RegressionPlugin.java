package org.simplebilevel.problems.regression;

import java.util.List;
import org.simplebilevel.spi.Plugin;

/** Offers the generators of regression and classification problems, and two small examples. */
public final class RegressionPlugin implements Plugin {
  @Override
  public List<Class<?>> components() {
    return List.of(
        Lasso.class,
        Collinear.class,
        Classification.class,
        Validation.class,
        Chain.class,
        PolygonToy.class);
  }
}
