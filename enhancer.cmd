@echo off
rem Runs the enhancer on Windows, from a checkout (building it the first time) or from the unpacked zip.
rem JAVA_HOME chooses the JVM, unless the package has its own, and JAVA_OPTS adds options to it.
setlocal DisableDelayedExpansion

set "java="
for %%j in (java.exe) do set "java=%%~$PATH:j"
if defined JAVA_HOME for /f "delims=" %%h in ("%JAVA_HOME%") do set "java=%%~h\bin\java.exe"
if not exist "%~dp0pom.xml" if exist "%~dp0..\runtime\bin\java.exe" set "java=%~dp0..\runtime\bin\java.exe"
if not defined java goto :no_java
if not exist "%java%" goto :no_java

rem The command chooses the JVM's options.
set "command=%~1"
if "%command%"=="-v" set "command=%~2"
if "%command%"=="--verbose" set "command=%~2"
set "purpose="
for %%c in (live virtual-mic virtual-speaker demo latency) do if "%command%"=="%%c" set "purpose=live"
for %%c in (denoise classify) do if "%command%"=="%%c" set "purpose=files"
if "%command%"=="bench" goto :no_bench

rem Java reads its command line in the ANSI code page. Short names fit in that, and the environment needs none.
for %%j in ("%java%") do set "java=%%~sj"
for %%h in ("%~dp0.") do set "here=%%~sh"
set ENHANCER_ARGUMENTS=%*

set "jar=%here%\..\lib\enhancer-rt.jar"
set "jvm=%here%\..\lib\jvm"
if not exist "%~dp0pom.xml" goto :run
set "jar=%here%\enhancer-rt\target\enhancer-rt.jar"
set "jvm=%here%\packaging\jvm"
if exist "%jar%" goto :run

rem Standard input and output may be audio, so Maven gets neither.
echo enhancer: building; the first time takes a minute 1>&2
pushd "%~dp0"
call mvn -B -q -Dquick -DskipTests package <nul 1>&2
popd
if not exist "%jar%" goto :no_build

:run
set "options="
if defined purpose set options="@%jvm%\engine.options" "@%jvm%\%purpose%.options"
"%java%" "@%jvm%\always.options" %options% %JAVA_OPTS% -jar "%jar%" %*
set "status=%errorlevel%"
if not "%status%"=="1" exit /b %status%
"%java%" "@%jvm%\always.options" -version <nul >nul 2>&1
if not errorlevel 1 exit /b 1
echo enhancer: Java does not start here. It cannot read a folder whose name has characters outside Windows' code page, 1>&2
echo enhancer: if the drive keeps no short names: move this program and Java to a folder such as C:\enhancer 1>&2
exit /b 1

:no_java
echo enhancer: java was not found; install Java 17 or later, or set JAVA_HOME 1>&2
exit /b 1

:no_bench
echo enhancer: 'bench' runs from a checkout of the source, on Linux 1>&2
exit /b 1

:no_build
echo enhancer: the build failed; it needs a JDK and Maven 1>&2
exit /b 1
