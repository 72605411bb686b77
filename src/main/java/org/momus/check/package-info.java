/** Walks paths, hands each file to its checker, and gathers one report. */
@NullMarked
package org.momus.check;

import org.jspecify.annotations.NullMarked;
