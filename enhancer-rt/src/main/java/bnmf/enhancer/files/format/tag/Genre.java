package bnmf.enhancer.files.format.tag;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The genres that ID3 knows by number: those of version 1, and those that Winamp added. */
final class Genre {
    /** Eight to a line. */
    private static final List<String> NAMES = List.of("""
            Blues,Classic Rock,Country,Dance,Disco,Funk,Grunge,Hip-Hop
            Jazz,Metal,New Age,Oldies,Other,Pop,R&B,Rap
            Reggae,Rock,Techno,Industrial,Alternative,Ska,Death Metal,Pranks
            Soundtrack,Euro-Techno,Ambient,Trip-Hop,Vocal,Jazz+Funk,Fusion,Trance
            Classical,Instrumental,Acid,House,Game,Sound Clip,Gospel,Noise
            AlternRock,Bass,Soul,Punk,Space,Meditative,Instrumental Pop,Instrumental Rock
            Ethnic,Gothic,Darkwave,Techno-Industrial,Electronic,Pop-Folk,Eurodance,Dream
            Southern Rock,Comedy,Cult,Gangsta,Top 40,Christian Rap,Pop/Funk,Jungle
            Native American,Cabaret,New Wave,Psychedelic,Rave,Showtunes,Trailer,Lo-Fi
            Tribal,Acid Punk,Acid Jazz,Polka,Retro,Musical,Rock & Roll,Hard Rock
            Folk,Folk-Rock,National Folk,Swing,Fast Fusion,Bebop,Latin,Revival
            Celtic,Bluegrass,Avantgarde,Gothic Rock,Progressive Rock,Psychedelic Rock,Symphonic Rock,Slow Rock
            Big Band,Chorus,Easy Listening,Acoustic,Humour,Speech,Chanson,Opera
            Chamber Music,Sonata,Symphony,Booty Bass,Primus,Porn Groove,Satire,Slow Jam
            Club,Tango,Samba,Folklore,Ballad,Power Ballad,Rhythmic Soul,Freestyle
            Duet,Punk Rock,Drum Solo,A Cappella,Euro-House,Dance Hall,Goa,Drum & Bass
            Club-House,Hardcore Techno,Terror,Indie,BritPop,Afro-Punk,Polsk Punk,Beat
            Christian Gangsta Rap,Heavy Metal,Black Metal,Crossover,Contemporary Christian,Christian Rock,Merengue,Salsa
            Thrash Metal,Anime,Jpop,Synthpop,Abstract,Art Rock,Baroque,Bhangra
            Big Beat,Breakbeat,Chillout,Downtempo,Dub,EBM,Eclectic,Electro
            Electroclash,Emo,Experimental,Garage,Global,IDM,Illbient,Industro-Goth
            Jam Band,Krautrock,Leftfield,Lounge,Math Rock,New Romantic,Nu-Breakz,Post-Punk
            Post-Rock,Psytrance,Shoegaze,Space Rock,Trop Rock,World Music,Neoclassical,Audiobook
            Audio Theatre,Neue Deutsche Welle,Podcast,Indie Rock,G-Funk,Dubstep,Garage Rock,Psybient
            """.split("[,\n]"));

    /** A number alone, or numbers in brackets, which a finer name may follow. */
    private static final Pattern NUMBERED = Pattern.compile("(?s)(\\d{1,3})|\\((\\d{1,3})\\)(.*)");

    private Genre() {}

    /** Returns the name for a number, or nothing. */
    static String name(int number) {
        return number < NAMES.size() ? NAMES.get(number) : "";
    }

    /** Returns the text of a genre frame with its first number spelled out. */
    static String spell(String text) {
        Matcher parts = NUMBERED.matcher(text);
        if (!parts.matches()) {
            return text;
        }
        boolean isBare = parts.group(1) != null;
        String name = name(Integer.parseInt(parts.group(isBare ? 1 : 2)));
        String finer = isBare ? "" : parts.group(3).replaceAll("\\(\\d{1,3}\\)", "");
        return !finer.isEmpty() ? finer : name.isEmpty() ? text : name;
    }
}
