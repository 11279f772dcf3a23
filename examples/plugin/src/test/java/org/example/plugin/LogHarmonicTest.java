package org.example.plugin;

import org.simplebilevel.spi.StepSchedule;
import org.simplebilevel.testkit.Fixture;
import org.simplebilevel.testkit.junit.StepScheduleContract;

class LogHarmonicTest extends StepScheduleContract {
  @Override
  protected StepSchedule create(Fixture fixture) {
    return new LogHarmonic();
  }
}
