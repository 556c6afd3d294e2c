<?xml version="1.0"?>
<page xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
      xsi:noNamespaceSchemaLocation="urn:magento:framework:View/Layout/etc/page_configuration.xsd">
    <body>
        <referenceContainer name="content.bottom">
            <block class="Magemix\Recommendations\Block\Unit" name="magemix.recommendations"
                   ifconfig="magemix_recommendations/cart/enabled">
                <arguments>
                    <argument name="page" xsi:type="string">cart</argument>
                </arguments>
            </block>
        </referenceContainer>
    </body>
</page>
