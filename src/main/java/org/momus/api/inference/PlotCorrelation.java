package org.momus.api.inference;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.momus.api.Approximation;

/**
 * The correlation between the observed failure times and their means under the model.
 *
 * @param value the correlation
 * @param pValue the share of samples from the model whose correlation is no higher; null where
 *     there are under three failures or no samples were drawn
 * @param pValueError the Monte Carlo standard error of that share; null likewise
 * @param replications the samples drawn
 * @param seed their seed
 */
public record PlotCorrelation(
    Approximation value,
    @Nullable BigDecimal pValue,
    @Nullable BigDecimal pValueError,
    int replications,
    long seed) {}
