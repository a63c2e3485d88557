// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {MintRequest} from "../../../contracts/token/MintRequest.sol";
import {Token} from "../../../contracts/token/Token.sol";
import {TestNoReturnERC20} from "../fixtures/TestNoReturnERC20.sol";
import {TestWallet} from "../fixtures/TestWallet.sol";
import {Signing} from "../support/Signing.sol";
import {TokenTest} from "../support/TokenTest.sol";
import {VM} from "../support/Vm.sol";

contract SignatureTest is TokenTest {
    uint256 private constant CURVE_ORDER = 0xFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFEBAAEDCE6AF48A03BBFD25E8CD0364141;

    function testRefusesAStrangerAndNamesThem() public {
        MintRequest memory req = _request();
        _refuse(STRANGER_KEY, req, _badSignature());
        (, address signer) = token.verify(req, Signing.sign(token, STRANGER_KEY, req));
        VM.assertEq(signer, stranger);
    }

    function testEveryFieldIsSigned() public {
        MintRequest memory req = _request();
        req.validityStartTimestamp = 2;
        bytes memory signature = Signing.sign(token, OWNER_KEY, req);
        for (uint256 field = 0; field < 8; ++field) {
            bytes memory encoded = abi.encode(req);
            encoded[field * 32 + 31] ^= 0x01;
            _assertRefused(token, abi.decode(encoded, (MintRequest)), signature, _badSignature());
        }
    }

    function testFuzzAMalformedSignatureIsFalse(bytes memory signature, bytes32 r, bytes32 s, uint8 v) public {
        _assertRefused(token, _request(), signature, _badSignature());
        _assertRefused(token, _request(), abi.encodePacked(r, s, v), _badSignature());
    }

    function testRefusesTheHighSTwinOfASignature() public {
        MintRequest memory req = _request();
        bytes memory signature = Signing.sign(token, OWNER_KEY, req);
        (bytes32 r, uint256 s) = abi.decode(signature, (bytes32, uint256));
        bytes memory twin = abi.encodePacked(r, CURVE_ORDER - s, uint8(55) - uint8(signature[64]));
        _assertRefused(token, req, twin, _badSignature());
    }

    function testAVoucherIsGoodOnOneTokenAndOneChain() public {
        MintRequest memory req = _request();
        bytes[2] memory signatures = [Signing.sign(token, OWNER_KEY, req), Signing.signPerToken(token, OWNER_KEY, req)];
        Token twin = _deploy("Test Token", 500, 0);
        for (uint256 i = 0; i < 2; ++i) _assertRefused(twin, req, signatures[i], _badSignature());
        VM.chainId(5);
        for (uint256 i = 0; i < 2; ++i) _assertRefused(token, req, signatures[i], _badSignature());
        _mint(OWNER_KEY, req);
    }

    function testAContractOwnerSignsBothTypes() public {
        address wallet = address(new TestWallet(stranger));
        VM.prank(owner);
        token.transferOwnership(wallet);

        MintRequest memory req = _pricedRequest(NATIVE, 0.01 ether);
        _assertMints(token, req, Signing.sign(token, STRANGER_KEY, req), 0.01 ether, wallet);
        req = _pricedRequest(NATIVE, 0.01 ether);
        _assertMints(token, req, Signing.signPerToken(token, STRANGER_KEY, req), 1 ether, wallet);
        _refuse(OWNER_KEY, _request(), _badSignature());
        _mint(SERVER_KEY, _request());
    }

    /// @dev As under EIP-7702: the owner has both a key and code, and this code reverts on `isValidSignature`.
    function testAnOwnerWithCodeStillSignsWithItsKey() public {
        VM.etch(owner, address(new TestNoReturnERC20()).code);
        _mint(OWNER_KEY, _request());
        _refuse(STRANGER_KEY, _request(), _badSignature());
    }
}
