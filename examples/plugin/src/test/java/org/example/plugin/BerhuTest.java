package org.example.plugin;

import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.testkit.Fixture;
import org.simplebilevel.testkit.junit.ProxOperatorContract;

class BerhuTest extends ProxOperatorContract {
  @Override
  protected ProxOperator create(Fixture fixture) {
    return new Berhu(0.4);
  }
}
