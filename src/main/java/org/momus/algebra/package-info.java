/** The way in to Symja, which no package outside this one and those below it imports. */
@NullMarked
package org.momus.algebra;

import org.jspecify.annotations.NullMarked;
