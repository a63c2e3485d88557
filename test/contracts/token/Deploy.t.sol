// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {SignerGrant} from "../../../contracts/shared/Signers.sol";
import {Token} from "../../../contracts/token/Token.sol";
import {WholeTokens} from "../../../contracts/token/WholeTokens.sol";
import {TokenTest} from "../support/TokenTest.sol";
import {VM} from "../support/Vm.sol";

contract DeployTest is TokenTest {
    function testTheOwnerGetsTheSupplyAndTheServerItsGrant() public view {
        VM.assertEq(token.name(), "Test Token");
        VM.assertEq(token.symbol(), "TEST");
        VM.assertEq(token.totalSupply(), 500 ether);
        VM.assertEq(token.balanceOf(owner), 500 ether);
        VM.assertEq(token.cap(), 0);
        VM.assertEq(token.owner(), owner);
        VM.assertEq(token.primarySaleRecipient(), owner);
        _assertSigner(owner, 0, 0, true);
        _assertSigner(server, BUDGET, EXPIRY, false);
        _assertSigner(address(this), 0, 0, false);
    }

    function testAZeroFirstSignerIsNone() public {
        token = _deployWith(abi.encode("A", "A", 0, 0, owner, SignerGrant(address(0), 5, 5)));
        _assertSigner(address(0), 0, 0, false);
    }

    function testANameLongerThan31BytesIsTheDomain() public {
        string memory long = unicode"The Zürich Neighbourhood Bakery Loyalty Points, Series Two";
        token = _deploy(long, 0, 0);
        (, string memory name, string memory version, uint256 chainId, address verifier, , ) = token.eip712Domain();
        VM.assertEq(name, long);
        VM.assertEq(version, "1");
        VM.assertEq(chainId, block.chainid);
        VM.assertEq(verifier, address(token));
        _mint(SERVER_KEY, _request());
    }

    function testRefusesASupplyAboveTheCap() public {
        VM.expectRevert(abi.encodeWithSelector(Token.SupplyCapExceeded.selector, 11 ether, 10 ether));
        this.deploy(11, 10, owner);
    }

    function testRefusesAmountsThatDoNotFit() public {
        uint256 max = type(uint256).max / 1 ether;
        bytes memory tooMany = abi.encodeWithSelector(WholeTokens.WholeTokensTooMany.selector, max + 1, max);
        VM.expectRevert(tooMany);
        this.deploy(max + 1, 0, owner);
        VM.expectRevert(tooMany);
        this.deploy(0, max + 1, owner);
    }

    function testRefusesAZeroOwner() public {
        VM.expectRevert(abi.encodeWithSelector(Ownable.OwnableInvalidOwner.selector, address(0)));
        this.deploy(0, 0, address(0));
    }

    function deploy(uint256 supply, uint256 cap, address firstOwner) external {
        _deployWith(abi.encode("A", "A", supply, cap, firstOwner, SignerGrant(address(0), 0, 0)));
    }
}
