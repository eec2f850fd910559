/**
 * Units, limits and the other plain values that every package uses. Every time is in milliseconds.
 */
@NullMarked
package org.salpa.model;

import org.jspecify.annotations.NullMarked;
