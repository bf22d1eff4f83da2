/**
 * Contract tests, which a JUnit class inherits by extending a contract and naming a plugin's class.
 *
 * <p>A contract builds the plugin with its default settings, and tries it on seeded examples,
 * simple ones first. A failure is an {@code AssertionError} with the first counter-example. If the
 * plugin refuses every example, or needs what the contract cannot supply, the tests end in an
 * {@code InputException}; override {@code create} then.
 */
@NullMarked
package org.bernfem.testkit;

import org.jspecify.annotations.NullMarked;
