/**
 * Madagascar's zomig3, srmig3 and srmod3 on Sifaka's engine: the same files, parameters and images.
 */
package org.sifaka.programs.flows;
