Sifaka itself is under the MIT licence, in LICENSE. Its folder lib holds these libraries, unchanged.
Each is a jar of its own, which you may replace with another build under the same name. Their
sources are published with them, under the Maven coordinates that are given here.

<#list dependencyMap as entry>
<#assign library = entry.getKey()/>
${library.artifactId} ${library.version} (${library.groupId}:${library.artifactId})
    ${entry.getValue()?join(", or ")}
<#if library.url??>    ${library.url}
</#if></#list>

The folder licences has the text of the GNU Lesser General Public License. The jars of Apache's
licence hold its text and their notices. The add-ons' jars hold their own.
