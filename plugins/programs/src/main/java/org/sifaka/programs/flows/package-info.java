/**
 * Madagascar's zomig3, srmig3, srmod3 and gazdag on Sifaka's engine: the same files, parameters and
 * images.
 */
package org.sifaka.programs.flows;
