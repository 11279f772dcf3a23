package org.example.plugin;

import org.simplebilevel.spi.Algorithm;
import org.simplebilevel.testkit.Fixture;
import org.simplebilevel.testkit.junit.AlgorithmContract;

class FrankWolfeTest extends AlgorithmContract {
  @Override
  protected Algorithm create(Fixture fixture) {
    return new FrankWolfe(0.5);
  }
}
