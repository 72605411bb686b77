package org.momus.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import org.apfloat.Apfloat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApproximationTest {
  @ParameterizedTest
  @CsvSource({
    "0.09130, 0.09130",
    "-6.26E-4, -0.000626",
    "1.20E-9, 1.20e-9",
    "120, 120",
    "1.2E+2, 1.2e+2",
    "-7E+86, -7e+86",
    "0E-20, 0"
  })
  void printsEveryKnownDigitAndNoOther(BigDecimal digits, String printed) {
    assertThat(new Approximation(digits, BigDecimal.ZERO)).hasToString(printed);
  }

  @Test
  void theErrorIsRoundedUp() {
    assertThat(new Approximation(BigDecimal.ONE, new BigDecimal("3.01e-22")).errorText())
        .isEqualTo("4e-22");
  }

  @Test
  void apfloatHasThePrecisionOfTheDigits() {
    Apfloat value = new Approximation(new BigDecimal("0.25000"), BigDecimal.ZERO).value();
    assertThat(value).isEqualTo(new Apfloat("0.25", 5));
    assertThat(value.precision()).isEqualTo(5);
  }
}
