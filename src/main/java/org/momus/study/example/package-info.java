/** Checks a paper's worked example against its own data. */
@NullMarked
package org.momus.study.example;

import org.jspecify.annotations.NullMarked;
