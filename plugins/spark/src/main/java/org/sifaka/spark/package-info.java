/** Shots and frequency blocks on Apache Spark. Loaded only when a program is given master=. */
package org.sifaka.spark;
