/** Works out what each printed value of a table claims, and judges it. */
@NullMarked
package org.momus.table;

import org.jspecify.annotations.NullMarked;
