/** The shot-profile job: migration, its transpose (Born modelling), and image gathers. */
package org.sifaka.engine.shot;
