Sifaka itself is under the MIT licence, in LICENSE. Its folder lib holds these libraries, unchanged.
Each is a jar of its own, which you may replace with another build under the same name. Their
sources are published with them, under the Maven coordinates that are given here.

<#list dependencyMap as entry>
<#assign library = entry.getKey()/>
${library.artifactId} ${library.version} (${library.groupId}:${library.artifactId})
    ${entry.getValue()?join(", or ")}
<#if library.url??>    ${library.url}
</#if></#list>

The jars under Apache's licence hold its text and their notices. The text of the GNU Lesser General
Public License is at https://www.gnu.org/licenses/old-licenses/lgpl-2.1.html, and in the folder
licences of a release that was built on Debian. The add-ons for Spark and Jython are not listed here.
