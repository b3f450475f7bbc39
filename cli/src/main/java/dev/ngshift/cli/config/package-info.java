/**
 * The settings in a workspace's {@code ngshift.yml}. They come with the code, so none of them can
 * run a program or reach a server.
 */
@NullMarked
package dev.ngshift.cli.config;

import org.jspecify.annotations.NullMarked;
