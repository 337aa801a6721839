/** Where shots and receivers are, from regular axes or from trace headers. */
package org.sifaka.programs.survey;
