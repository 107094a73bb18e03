package calder.numerics.sweep;

import calder.numerics.probe.Frequency;

/** What a {@link Sweep} measures. Its text is its name in a message. */
public sealed interface SweepKey {
  /** The sensor that reads it. All probes count as read by sensor 0. */
  int sensor();

  /** One of Calderón's probes, whose term in εᵖ is q̂(ξ). */
  record Probe(long number, Frequency xi) implements SweepKey {
    @Override
    public int sensor() {
      return 0;
    }

    @Override
    public String toString() {
      return "probe " + number;
    }
  }

  /** A drive and a sensor of a survey, both numbered from 0. */
  record Pair(int drive, int sensor) implements SweepKey {
    @Override
    public String toString() {
      return "drive " + drive + " with sensor " + sensor;
    }
  }
}
