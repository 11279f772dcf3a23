/** The service that finds the format of a file, and checks what it reads or writes. */
@NullMarked
package org.simplebilevel.problems.files.internal.service;

import org.jspecify.annotations.NullMarked;
