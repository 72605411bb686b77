package example;

import org.apfloat.Apfloat;
import org.momus.Momus;
import org.momus.api.DistributionSpec;
import org.momus.api.SampleSpec;
import org.momus.api.value.Value;

public class Example {
  public static void main(String[] args) {
    Momus momus = Momus.create().withDigits(30);
    DistributionSpec hjorth = DistributionSpec.of("hjorth(beta=2, delta=3, theta=4)");

    Value last = momus.moments(hjorth, SampleSpec.scheme(1, 1, 1, 0, 0)).values().get(4);
    Apfloat mean = last.orElseThrow().value();
    System.out.println(mean.toString(true) + " +- " + last.orElseThrow().errorText());

    for (Value value : momus.moments(DistributionSpec.of("cauchy"), SampleSpec.complete(4)).values()) {
      System.out.println(value.r() + " " + value.status());
    }
  }
}
